import { resolve } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { appPaths } from './paths';
import { Preferences } from './preferences';
import { pageUrl, secureApp, secureSession } from './security';
import { boundsOnScreen } from './window-bounds';
import { attachWorkbench } from './workbench';

function caseOnCommandLine(): string | undefined {
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // Unless the app is packaged, its own folder comes before the case.
  const appAt = operands.findIndex((operand) => resolve(operand) === resolve(app.getAppPath()));
  const path = operands.at(appAt + 1);
  return path && resolve(path);
}

function openWindow(): void {
  const preferences = new Preferences(app.getPath('userData'));
  const { theme, bounds, isMaximised } = preferences.read();
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  nativeTheme.themeSource = theme;
  const window = new BrowserWindow({
    ...boundsOnScreen(bounds, screens),
    minWidth: 1000,
    minHeight: 600,
    icon: appPaths.icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f6f7f9',
    webPreferences: {
      preload: appPaths.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximised) window.maximize();
  attachWorkbench(window, preferences, caseOnCommandLine());
  void window.loadURL(pageUrl);
}

secureApp();
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(() => {
  secureSession(appPaths.page);
  openWindow();
});
