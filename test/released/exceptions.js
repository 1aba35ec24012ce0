/**
 * The released tests that expect a wrong result, which has since been corrected. `test` matches the
 * test's full name. Nothing else belongs here: any other failure is a broken program.
 */
export const exceptions = [
  {
    release: 'c013ead',
    test: /json\.test\.ts > reading > refuses .*T05:30:00\+05:30/,
    corrected: 'An ISO time with an offset names one instant, so it is read.',
  },
  {
    release: 'c013ead',
    test: /kinds\.test\.ts > unequal values > objects that inherit from a bare one$/,
    corrected: 'Such an object, as query parsers make, is plain data and compares by value.',
  },
  {
    release: 'c013ead',
    test: /limits\.test\.ts > reconcile > refuses a cycle by name$/,
    corrected: 'Cyclic data comes back as it is, where it was refused as too deep.',
  },
  {
    release: 'c013ead',
    test: /common\.test\.ts > \w+ > is known by its own type alone$/,
    corrected:
      'A collection has enumerable fields. Without them, shallowEqual called any two equal.',
  },
  {
    release: 'c013ead',
    test: /redux\.test\.ts > Redux Toolkit > a dispatch reads only the new values of a \w+$/,
    corrected: 'immutableCheck reads the new values too. It used to miss every write to one.',
  },
  {
    release: 'c013ead',
    test: /costs\.test\.ts > \w+ versions a few edits apart > are compared and combined without/,
    corrected: 'It spies on the hidden field for nodes, which shallowEqual could not see.',
  },
  {
    release: 'c013ead',
    test: /engines\.test\.ts > hashes and orders are the same in every engine/,
    corrected: "It pins hash values and HashMap's order, which a release may change.",
  },
  ...['c013ead', '51902c9'].map((release) => ({
    release,
    test: /selectors\.test\.ts > (reduced|composed) > .* and keeps its reference$/,
    corrected: 'An input that was seen before gives its earlier result. A new one crashed React.',
  })),
  {
    release: '51902c9',
    test: /chains\.model\.test\.ts > .* with a rule > .* keeps what is unaffected$/,
    corrected: 'As above: an input that was seen before gives its earlier result.',
  },
  {
    release: '51902c9',
    test: /joins\.test\.ts > .* > (an edit to the right calls back|makes a selector when a key)/,
    corrected: 'As above, and so it calls nothing back.',
  },
  {
    release: '51902c9',
    test: /declared\.test\.ts > declaring > a class of the same name again/,
    corrected: 'A class of another name may share a declared name, for a minifier renames classes.',
  },
  {
    release: '51902c9',
    test: /merge-changes\.test\.ts > by stretch > abc, xabc and abcx give xabcx$/,
    corrected: 'A new value that both sides add is a conflict. It came out twice.',
  },
  {
    release: '51902c9',
    test: /merge-changes\.test\.ts > by stretch > whether a row with a field that is a container/,
    corrected: 'A row with no part alike is another row. It took the edits of the one it replaced.',
  },
  {
    release: '51902c9',
    test: /merge-changes\.test\.ts > by stretch > an edit follows a row that moved, and one id/,
    corrected:
      'A row that both sides add stays where we have it, as in an OrderedMap. It conflicted.',
  },
];
