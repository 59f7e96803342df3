/** A .deb made with dpkg-deb, laid out as electron-builder's is, for machines where that cannot fetch its own tool. */
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../../package.json';
import config from '../../packaging/electron-builder.json';

const [{ ext, mimeType, name: typeName }] = config.fileAssociations;
const program = config.linux.executableName;

export function buildDebian(unpacked: string): string {
  const [root, architecture] = [join('dist', 'deb-root'), process.arch === 'x64' ? 'amd64' : process.arch];
  const files: Record<string, string | Buffer> = {
    'DEBIAN/control': [
      `Package: ${manifest.name}`,
      `Version: ${manifest.version}`,
      `Architecture: ${architecture}`,
      `Maintainer: ${config.linux.maintainer}`,
      `Depends: ${config.deb.depends.join(', ')}`,
      'Section: science',
      `Description: ${manifest.description}\n`,
    ].join('\n'),
    'DEBIAN/postinst': readFileSync(config.deb.afterInstall),
    'DEBIAN/postrm': readFileSync(config.deb.afterRemove),
    [`usr/share/applications/${program}.desktop`]: [
      '[Desktop Entry]',
      'Type=Application',
      `Name=${config.productName}`,
      `Exec=/opt/Fissura/${program} %f`,
      `Icon=${program}`,
      `Categories=${config.linux.category};`,
      `MimeType=${mimeType};\n`,
    ].join('\n'),
    [`usr/share/mime/packages/${program}.xml`]: [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">',
      `  <mime-type type="${mimeType}"><comment>${typeName}</comment><glob pattern="*.${ext}"/></mime-type>`,
      '</mime-info>\n',
    ].join('\n'),
    [`usr/share/icons/hicolor/512x512/apps/${program}.png`]: readFileSync(config.icon),
  };
  rmSync(root, { recursive: true, force: true });
  cpSync(unpacked, join(root, 'opt', 'Fissura'), { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), contents);
    if (name.startsWith('DEBIAN/post')) chmodSync(join(root, name), 0o755);
  }
  execFileSync('chmod', ['-R', 'a+rX,go-w', root]);
  const file = join('dist', `${manifest.name}-${manifest.version}-linux-${architecture}.deb`);
  execFileSync('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z3', '--build', root, file]);
  rmSync(root, { recursive: true });
  return file;
}
