import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, MENUS, type CommandId } from '../host/commands';

const BUILT_IN: Partial<Record<(typeof MENUS)[number], MenuItemConstructorOptions['role'][]>> = {
  File: [process.platform === 'darwin' ? 'close' : 'quit'],
  Edit: ['cut', 'copy', 'paste', 'selectAll'],
  View: ['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'],
};

export function installMenu(invoke: (command: CommandId) => void): void {
  const menus = MENUS.map((name): MenuItemConstructorOptions => {
    // The page handles the keys, as it must in a browser; the menu only shows them.
    const own = COMMANDS.filter(({ menu }) => menu === name).map(({ id, label, shortcut }) => ({
      id,
      label,
      accelerator: shortcut,
      registerAccelerator: false,
      click: () => invoke(id),
    }));
    const builtIn = BUILT_IN[name]?.map((role) => ({ role })) ?? [];
    return {
      label: `&${name}`,
      submenu: [...own, ...(builtIn.length > 0 ? [{ type: 'separator' as const }] : []), ...builtIn],
    };
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []), ...menus]),
  );
}
