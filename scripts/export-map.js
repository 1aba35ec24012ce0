import { entryPoints } from './entry-points.js';

/** A host takes the first condition that it knows, so the order matters. */
function conditionsOf({ built, builtTypes, commonJs, commonJsTypes }) {
  return {
    types: { import: builtTypes, default: commonJsTypes },
    // Node, Bun and bundlers can require an ES module, so both ways of loading share one copy.
    'module-sync': built,
    bun: built,
    module: built,
    // Metro would take a copy for each way, and React Native's Jest preset needs CommonJS.
    'react-native': commonJs,
    import: built,
    default: commonJs,
  };
}

const [root, ...others] = entryPoints;

/** The fields of package.json that follow from the entry points. */
export const exportMap = {
  main: root.commonJs,
  module: root.built,
  types: root.commonJsTypes,
  typesVersions: {
    '*': Object.fromEntries(
      others.map((entry) => [entry.specifier.replace('hashwood/', ''), [entry.commonJsTypes]]),
    ),
  },
  exports: {
    ...Object.fromEntries(
      entryPoints.map((entry) => [entry.specifier.replace('hashwood', '.'), conditionsOf(entry)]),
    ),
    './package.json': './package.json',
  },
};
