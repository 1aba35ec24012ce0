/** A TypeDoc plugin. It gives the site the pages, titles, groups and order of the README's tables. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Application, Converter } from 'typedoc';

const [, manual] = readFileSync('README.md', 'utf8').split('\n## The manual\n');
const sections = manual.split('\n### ').slice(1);
const groupOf = (section) => section.split('\n')[0];

const pages = sections.flatMap((section) =>
  Array.from(section.matchAll(/^\| \[(.+?)\]\((docs\/.+?)\)/gm), ([, title, path]) => ({
    title,
    path,
    group: groupOf(section),
  })),
);

export function load(app) {
  app.on(Application.EVENT_BOOTSTRAP_END, () => {
    const paths = pages.map(({ path }) => path);
    app.options.setValue('projectDocuments', paths);
    // The README has a title of its own.
    app.options.setValue('headings', { readme: false });
    app.options.setValue('groupOrder', [...sections.map(groupOf), '*']);
  });
  app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, document) => {
    const { title, group } = pages.find(({ path }) => basename(path, '.md') === document.name);
    document.name = title;
    document.frontmatter.group = group;
  });
}
