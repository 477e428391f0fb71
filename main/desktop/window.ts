import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import type { Rectangle } from 'electron';
import { z } from 'zod';
import type { Log } from '../files/log.ts';
import { APP_URL } from './guard.ts';

const placementShape = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  isMaximized: z.boolean(),
});
type Placement = z.infer<typeof placementShape>;

/** Enough of the title bar to take hold of. */
const GRIP = 80;

const isReachable = ({ x, y, width }: Rectangle): boolean =>
  screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x + width > area.x + GRIP &&
        x < area.x + area.width - GRIP &&
        y > area.y - GRIP &&
        y < area.y + area.height - GRIP,
    );

/** Where the window was last, unless that screen is gone. */
function lastPlacement(file: string): Placement | undefined {
  try {
    const placement = placementShape.parse(JSON.parse(readFileSync(file, 'utf8')));
    return isReachable(placement.bounds) ? placement : undefined;
  } catch {
    return undefined;
  }
}

export function openWindow(programFolder: string, dataFolder: string, log: Log): BrowserWindow {
  const file = join(dataFolder, 'window.json');
  const placement = lastPlacement(file);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    ...(placement?.bounds ?? { width: Math.min(1440, room.width), height: Math.min(900, room.height) }),
    minWidth: 800,
    minHeight: 460,
    title: 'Surgeplan',
    icon: join(programFolder, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12171f' : '#f4f6f9',
    webPreferences: {
      preload: join(programFolder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (placement?.isMaximized) window.maximize();
  window.on('close', () => {
    try {
      writeFileSync(
        file,
        JSON.stringify({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() } satisfies Placement),
      );
    } catch (thrown) {
      log('remembering the window', thrown);
    }
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    log(`renderer gone: ${reason}`);
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  window.loadURL(APP_URL).catch((thrown: unknown) => log('loading the window', thrown));
  return window;
}
