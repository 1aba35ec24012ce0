/** The values behind the zoned fixtures, which release 1.0.0 wrote. Never change one. */
import { TZDate } from '@date-fns/tz';

const at = (time, zone) => new TZDate(time, zone);

export const zonedSamples = ({ HashMap, List, SortedSet }) => ({
  document: {
    tokyo: at(0, 'Asia/Tokyo'),
    zones: ['UTC', 'America/St_Johns', 'Asia/Kathmandu', 'Pacific/Kiritimati', '-00:30'].map(
      (zone) => at(1_700_000_000_123, zone),
    ),
    far: [at(-1e14, '+09:00'), at(1e15, '-05:00')],
    invalid: at(NaN, 'Asia/Tokyo'),
    keyed: HashMap.from([[List.of(at(5, 'Europe/Oslo')), at(6, 'America/Lima')]]),
    sorted: SortedSet.of(List.of(at(2, 'America/Lima')), List.of(at(1, 'Asia/Tokyo'))),
  },
  before: { due: at(0, 'Asia/Tokyo'), log: List.of(at(1, 'Europe/Oslo')) },
  after: { due: at(9, 'America/Lima'), log: List.of(at(1, 'Europe/Oslo'), at(2, 'UTC')) },
});
