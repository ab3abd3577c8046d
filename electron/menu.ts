import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from './requests';

/** Sets the native menu, and returns a function that enables the given commands alone. */
export function installMenu(perform: (command: Command) => void): (enabled: Command[]) => void {
  const commands: Command[] = [];
  const item = (command: Command, label: string, accelerator: string): MenuItemConstructorOptions => {
    commands.push(command);
    return { id: command, label, accelerator, enabled: false, click: () => perform(command) };
  };
  const separator = { type: 'separator' } as const;
  const onMac = process.platform === 'darwin';

  const menu = Menu.buildFromTemplate([
    ...(onMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('new', 'New Case', 'CmdOrCtrl+N'),
        item('open', 'Open…', 'CmdOrCtrl+O'),
        item('save', 'Save', 'CmdOrCtrl+S'),
        item('saveAs', 'Save As…', 'CmdOrCtrl+Shift+S'),
        separator,
        item('close', 'Close Case', 'CmdOrCtrl+W'),
        ...(onMac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    { label: '&Edit', submenu: [item('undo', 'Undo', 'CmdOrCtrl+Z'), item('redo', 'Redo', 'CmdOrCtrl+Shift+Z')] },
    {
      label: '&View',
      submenu: [
        item('fit', 'Fit to View', 'CmdOrCtrl+0'),
        item('toggleEdges', 'Show or Hide Mesh Edges', 'CmdOrCtrl+E'),
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    {
      label: '&Run',
      submenu: [item('run', 'Run', 'F5'), item('stop', 'Stop', 'Shift+F5'), item('resume', 'Resume', 'F6')],
    },
  ]);
  Menu.setApplicationMenu(menu);

  return (enabled) => {
    for (const command of commands) {
      const entry = menu.getMenuItemById(command);
      if (entry) entry.enabled = enabled.includes(command);
    }
  };
}
