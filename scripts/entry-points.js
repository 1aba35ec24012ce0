/** The module in `src` behind each entry point. After a change here, run `npm run exports`. */
const modules = {
  hashwood: 'index',
  'hashwood/selectors': 'selectors/index',
  'hashwood/reducers': 'reducers/index',
  'hashwood/lean': 'lean/index',
  'hashwood/json': 'json/index',
  'hashwood/algorithms': 'algorithms/index',
  'hashwood/redux': 'adapters/redux',
  'hashwood/zustand': 'adapters/zustand',
  'hashwood/storage': 'adapters/storage',
  'hashwood/testing': 'adapters/testing',
  'hashwood/immutable': 'adapters/immutable',
  'hashwood/devtools': 'adapters/devtools',
};

/** Each entry point of the package: what users import, its source, and its built files. */
export const entryPoints = Object.entries(modules).map(([specifier, path]) => ({
  specifier,
  source: `./src/${path}.ts`,
  built: `./dist/${path}.js`,
  builtTypes: `./dist/${path}.d.ts`,
  commonJs: `./dist/cjs/${path}.js`,
  commonJsTypes: `./dist/cjs/${path}.d.ts`,
}));
