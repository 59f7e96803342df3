/** The licences of everything that is bundled or linked into a package. Electron brings its own. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

interface Component {
  name: string;
  version: string;
  license?: string;
  folders: string[];
}

function importedPackages(): string[] {
  const files = ['src-main', 'src-renderer', 'src-solver'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(ts|vue)$/.test(name))
      .map((name) => join(folder, name)),
  );
  const specifiers = files.flatMap((file) => [
    ...readFileSync(file, 'utf8').matchAll(/(?:from |import |import\()'((?:@[\w-]+\/)?\w[\w.-]*)['/]/g),
  ]);
  return specifiers.map(([, name]) => name).filter((name) => name !== 'electron');
}

function npmComponents(): Component[] {
  const folders = new Set(importedPackages().map((name) => join('node_modules', name)));
  const components: Component[] = [];
  for (const folder of folders) {
    if (!existsSync(join(folder, 'package.json'))) continue;
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Component & {
      dependencies?: object;
    };
    components.push({ ...manifest, folders: [folder] });
    for (const name of Object.keys(manifest.dependencies ?? {})) {
      const nested = join(folder, 'node_modules', name);
      folders.add(existsSync(nested) ? nested : join('node_modules', name));
    }
  }
  return components;
}

function crateComponents(): Component[] {
  const host = /host: (\S+)/.exec(execFileSync('rustc', ['-vV'], { encoding: 'utf8' }))?.[1] ?? '';
  const metadata = execFileSync('cargo', ['metadata', '--format-version=1', '--locked', '--filter-platform', host], {
    cwd: 'src-solver/native',
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const { packages } = JSON.parse(metadata) as {
    packages: (Component & { manifest_path: string; source: string | null })[];
  };
  // METIS and mimalloc are C libraries inside their crates, with licences of their own.
  const inner = ['.', 'vendor/metis', 'vendor/GKlib', 'c_src/mimalloc/v2', 'c_src/mimalloc/v3'];
  return packages
    .filter(({ source }) => source)
    .map((crate) => ({
      ...crate,
      folders: inner.map((part) => join(dirname(crate.manifest_path), part)).filter(existsSync),
    }));
}

export function thirdPartyNotices(): string {
  const sections = [...npmComponents(), ...crateComponents()].map(({ name, version, license, folders }) => {
    const files = folders.flatMap((folder) =>
      readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|unlicense)/i.test(entry.name))
        .map((entry) => join(folder, entry.name)),
    );
    return [
      `${name} ${version} (${license ?? 'see below'})`,
      ...files.map((file) => `${relative(folders[0], file)}:\n${readFileSync(file, 'utf8').trim()}`),
    ].join('\n\n');
  });
  return ['Fissura includes, or is built with, the following software.', ...sections.sort()].join(
    `\n\n${'='.repeat(80)}\n\n`,
  );
}
