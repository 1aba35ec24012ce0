/** Reads the JSON report of a release's tests. */
import { relative } from 'node:path';

function outcomesIn(report, folder) {
  return report.testResults.flatMap(({ name, status, message, assertionResults }) => {
    const file = relative(folder, name).replaceAll('\\', '/');
    const tests = assertionResults.map((test) => ({
      name: [file, ...test.ancestorTitles, test.title].join(' > '),
      status: test.status,
      message: test.failureMessages?.join('\n'),
    }));
    // The file did not load or compile, or a hook threw.
    const failsItself =
      status === 'failed' && (message || tests.every((test) => test.status !== 'failed'));
    return failsItself ? [...tests, { name: file, status, message }] : tests;
  });
}

/**
 * Counts the tests that pass, and lists the faults: each failure that no exception names, and each
 * exception whose test passes. An exception's `test` is a pattern for a test's full name.
 */
export function verdictOn(report, folder, exceptions) {
  const outcomes = outcomesIn(report, folder);
  const names = ({ test }, { name }) => test.test(name);
  const failures = outcomes.filter(({ status }) => status === 'failed');
  const passes = outcomes.filter(({ status }) => status === 'passed');
  const unexcused = failures.filter((failure) => !exceptions.some((each) => names(each, failure)));
  const needless = exceptions.filter(
    (each) =>
      passes.some((pass) => names(each, pass)) && !failures.some((failure) => names(each, failure)),
  );
  return {
    passed: passes.length,
    excused: failures.length - unexcused.length,
    faults: [
      ...unexcused.map(
        ({ name, message }) => `${name}\n${message.split('\n').slice(0, 6).join('\n')}`,
      ),
      ...needless.map(({ test }) => `${test}\nIt passes, so remove its exception.`),
    ],
  };
}
