/** Compares every export and its signature with the report in test/surface. `--accept` rewrites it. */
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entryPoints } from './entry-points.js';

const accept = process.argv.includes('--accept');
mkdirSync('test/surface', { recursive: true });

for (const { specifier, commonJsTypes } of entryPoints) {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: process.cwd(),
      mainEntryPointFilePath: resolve(commonJsTypes),
      compiler: { tsconfigFilePath: resolve('tsconfig.json'), skipLibCheck: true },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: specifier.replace('/', '-'),
        reportFolder: resolve('test/surface'),
        reportTempFolder: resolve('.cache/surface'),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: accept,
    printApiReportDiff: true,
    messageCallback: (message) => (message.handled = message.logLevel === 'info'),
  });
  console.log(
    `${specifier}: ${succeeded ? 'as reported' : 'changed; if that is meant, run with --accept'}`,
  );
  if (!succeeded) process.exitCode = 1;
}
