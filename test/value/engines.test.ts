import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { fingerprint } from '../support/fingerprint.js';

test('hashes and orders are the same in every engine that runs this', () => {
  // A release may change this digest, on purpose: nothing stored depends on it.
  expect(createHash('sha256').update(fingerprint()).digest('hex').slice(0, 16)).toBe(
    '2fa19f6b4cdcd47f',
  );
});
