import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { channels, type Bridge, type Notice } from './messages';

interface Drop {
  isTrusted: boolean;
  dataTransfer: { files: ArrayLike<File & { path?: string }> } | null;
}

declare const window: {
  postMessage(message: unknown, targetOrigin: string, transfer: unknown[]): void;
  addEventListener(type: 'drop', listener: (event: Drop) => void, capture: boolean): void;
};

const bridge: Bridge = {
  request: (name, details) => ipcRenderer.invoke(channels.request, name, details),
  onNotice(listener) {
    ipcRenderer.on(channels.notice, (_, notice: Notice) => listener(notice));
  },
};
contextBridge.exposeInMainWorld('couplet', bridge);

// A port cannot cross the context bridge, but a window message can carry one.
ipcRenderer.on(channels.port, ({ ports }, job: number) => window.postMessage(job, '/', ports));

// Drops are taken here, out of the page's reach, so that it cannot make one up.
window.addEventListener(
  'drop',
  ({ isTrusted, dataTransfer }) => {
    const file = dataTransfer?.files[0];
    if (!isTrusted || !file) return;
    // Electron 29 brought `webUtils`, and 32 took `File.path` away.
    const path = (webUtils as typeof webUtils | undefined)?.getPathForFile(file) ?? file.path;
    if (path) ipcRenderer.send(channels.drop, path);
  },
  true,
);
