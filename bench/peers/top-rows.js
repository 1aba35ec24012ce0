/** How many rows a view shows. */
export const TOP = 50;

/** The first issues by priority that pass `test`, as plain code finds them without a sort. */
export function topInOnePass(issues, test) {
  const top = [];
  for (const issue of issues) {
    if (top.length === TOP && issue.priority > top[TOP - 1].priority) continue;
    if (!test(issue)) continue;
    top.splice(top.findLastIndex((other) => other.priority < issue.priority) + 1, 0, issue);
    if (top.length > TOP) top.pop();
  }
  return top;
}
