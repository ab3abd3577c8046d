import { contextBridge, ipcRenderer } from 'electron';
import { channels, type Bridge, type Notice } from './messages';

declare const window: { postMessage(message: unknown, targetOrigin: string, transfer: unknown[]): void };

const bridge: Bridge = {
  request: (name, details) => ipcRenderer.invoke(channels.request, name, details),
  onNotice(listener) {
    ipcRenderer.on(channels.notice, (_, notice: Notice) => listener(notice));
  },
};
contextBridge.exposeInMainWorld('couplet', bridge);

// A port cannot cross the context bridge, but a window message can carry one.
ipcRenderer.on(channels.port, ({ ports }, job: number) => window.postMessage(job, '/', ports));
