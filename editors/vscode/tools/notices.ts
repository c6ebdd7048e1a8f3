// Collects the licences that must accompany the bundled code.
import { readdir, readFile } from 'node:fs/promises';
import * as path from 'node:path';

interface Manifest {
  name: string;
  version: string;
  license: string;
}

interface Provenance {
  predicate: { buildDefinition: { resolvedDependencies: { uri: string }[] } };
}

/** Software that is compiled into Viz.js. Its package has no licence for any of it. */
interface Component {
  name: string;
  /** Matches the address of its source in the provenance of Viz.js, and captures its version. */
  source: RegExp;
  licence: 'MIT' | 'EPL-2.0';
  notice: (source: string) => string;
}

const vizComponents: Component[] = [
  {
    name: 'Graphviz',
    source: /\/graphviz-([\d.]+)\.tar/,
    licence: 'EPL-2.0',
    notice: (source) =>
      'Copyright (c) AT&T Intellectual Property and the Graphviz contributors\n\n' +
      `Its source is available under the licence below, at ${source}`,
  },
  {
    name: 'Expat',
    source: /\/expat-([\d.]+)\.tar/,
    licence: 'MIT',
    notice: () =>
      'Copyright (c) 1998-2000 Thai Open Source Software Center Ltd and Clark Cooper\n' +
      'Copyright (c) 2001-2025 Expat maintainers',
  },
  {
    name: 'Emscripten runtime and C library',
    source: /\/emsdk@([\d.]+)/,
    licence: 'MIT',
    notice: () => 'Copyright (c) Emscripten authors\nCopyright (c) Rich Felker, et al. (musl)',
  },
];

/** Returns the notices of the packages that hold the given files, whose paths start from root. */
export async function notices(root: string, files: string[]): Promise<string> {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const sections = [...new Set(folders)].sort().map((folder) => packageNotice(path.resolve(root, folder)));
  return (await Promise.all(sections)).join('');
}

async function packageNotice(folder: string): Promise<string> {
  const read = (file: string): Promise<string> => readFile(path.join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json')) as Manifest;
  const title = `${name} ${version} (${license})`;
  if (name === '@viz-js/viz') {
    const copyright = /^Copyright .*/m.exec(await read('dist/viz.js'));
    if (copyright === null) {
      throw new Error(`${name} no longer starts with its copyright notice`);
    }
    const provenance = JSON.parse(await read('lib/provenance.json')) as Provenance;
    const components = provenance.predicate.buildDefinition.resolvedDependencies.map(({ uri }) => componentNotice(uri));
    return section(title, copyright[0], await licenceText(license)) + (await Promise.all(components)).join('');
  }
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file));
  if (!files.some((file) => /^(licen|copying)/i.test(file))) {
    throw new Error(`${name} is bundled, but has no licence file`);
  }
  return section(title, ...(await Promise.all(files.map(read))));
}

async function componentNotice(uri: string): Promise<string> {
  for (const { name, source, licence, notice } of vizComponents) {
    const version = source.exec(uri)?.[1];
    if (version !== undefined) {
      return section(`${name} ${version}, inside Viz.js (${licence})`, notice(uri), await licenceText(licence));
    }
  }
  throw new Error(`Viz.js is built from ${uri}; add its licence to tools/notices.ts`);
}

function licenceText(name: string): Promise<string> {
  return readFile(path.join(__dirname, 'licences', `${name}.txt`), 'utf8');
}

function section(title: string, ...texts: string[]): string {
  return [`== ${title}`, ...texts].map((text) => text.trimEnd() + '\n\n').join('');
}
