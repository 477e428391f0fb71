import { Menu, shell } from 'electron';
import type { BrowserWindow, MenuItemConstructorOptions } from 'electron';
import type { Words } from '../../solver-core/plans/report.ts';
import type { MenuCommand } from '../workstation/contract.ts';
import { CHANNELS } from './channels.ts';

type Item = MenuItemConstructorOptions;

export function installMenu(window: BrowserWindow, { t }: Words, dataFolder: string): void {
  const label = (key: string): string => t(`desktop:menu.${key}`);
  const role = (name: NonNullable<Item['role']>): Item => ({ role: name, label: label(name) });
  // Chromium opens a file chooser only just after a gesture in the page, and a click in the menu is not one.
  const send = async (name: MenuCommand): Promise<void> => {
    await window.webContents.executeJavaScript('undefined', true);
    window.webContents.send(CHANNELS.menu, name);
  };
  const command = (name: MenuCommand, accelerator?: string): Item => ({
    id: name,
    label: label(name),
    accelerator,
    click: () => void send(name),
  });
  // The page hears these keys itself, so that in a text box they undo the typing and not the last edit.
  const shown = (item: Item): Item => ({ ...item, registerAccelerator: false });
  const line: Item = { type: 'separator' };
  const clipboard = [role('cut'), role('copy'), role('paste')];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      {
        label: label('file'),
        submenu: [
          command('home', 'CmdOrCtrl+N'),
          command('import', 'CmdOrCtrl+I'),
          line,
          command('openScenario', 'CmdOrCtrl+O'),
          command('saveScenario', 'CmdOrCtrl+Shift+S'),
          line,
          shown(command('print', 'CmdOrCtrl+P')),
          line,
          command('restore'),
          line,
          role('quit'),
        ],
      },
      {
        label: label('edit'),
        submenu: [shown(command('undo', 'CmdOrCtrl+Z')), shown(command('redo', 'CmdOrCtrl+Y')), line, ...clipboard],
      },
      {
        label: label('view'),
        submenu: [role('zoomIn'), role('zoomOut'), role('resetZoom'), line, role('togglefullscreen')],
      },
      {
        label: label('help'),
        submenu: [{ label: label('dataFolder'), click: () => void shell.openPath(dataFolder) }, command('about')],
      },
    ]),
  );
  window.webContents.removeAllListeners('context-menu').on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? clipboard : [role('copy')]).popup({ window });
  });
}
