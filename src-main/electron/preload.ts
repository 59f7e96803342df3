import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, HostEvent } from '../host/api';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';

const bridge: Bridge = {
  call: (method, request) => ipcRenderer.invoke(CALL_CHANNEL, method, request),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event)),
  // Older runtimes have File.path in place of webUtils.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path,
};

contextBridge.exposeInMainWorld('fissura', bridge);
