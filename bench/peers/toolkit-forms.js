/** Apart from toolkit.js, so that listing a suite's libraries loads none of them. */
export const TOOLKIT = ['adapter', 'frozen adapter', 'array'].map(
  (form) => `Redux Toolkit:${form}`,
);
