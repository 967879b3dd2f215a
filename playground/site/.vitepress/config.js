// write-site.ts puts the pages and their order in .build/ first.
import { readFileSync } from 'node:fs';
import { anchorOf } from '../../manual.ts';

const { base, sidebar } = JSON.parse(readFileSync('.build/settings.json', 'utf8'));

// A shared link to the playground may point at the site's root.
const TO_PLAYGROUND = `if (location.hash.startsWith('#rule=')) location.replace('playground.html' + location.hash);`;

/** A step is named on many pages, and defined on one. This is sent to the browser as text, so it uses nothing outside itself. */
const boostDocument = (id) =>
  id.includes('/steps.') ? 3 : /\/(?:python|ow|architecture|performance)\./.test(id) ? 0.3 : 1;

/** Every page has links to the playground, which are no answer to a search for it. */
const _render = (source, env, markdown) =>
  markdown.render(source.replaceAll(/^<p class="try">.*/gm, ''), env);

export default {
  title: 'validoot',
  description: 'Checks function arguments and results at run time',
  base,
  srcDir: '.build/pages',
  outDir: '.build/site',
  cacheDir: '.build/cache',
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    ['script', {}, TO_PLAYGROUND],
  ],
  markdown: {
    anchor: { slugify: anchorOf },
    // It would take the braces of `{ strict }` for attributes.
    attrs: { disable: true },
    languageAlias: { stderr: 'log' },
    languages: ['log'],
  },
  themeConfig: {
    sidebar,
    outline: [2, 3],
    search: { provider: 'local', options: { _render, miniSearch: { searchOptions: { boostDocument } } } },
    nav: [
      { text: 'Guide', link: '/getting-started' },
      { text: 'Recipes', link: '/recipes' },
      { text: 'Playground', link: '/playground.html', target: '_self', noIcon: true },
      { text: 'llms.txt', link: './llms.txt', target: '_self', noIcon: true },
    ],
  },
};
