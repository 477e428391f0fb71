/** The only IPC channels, shared by the main process and the preload. */
export const CHANNELS = {
  call: 'surgeplan:call',
  stop: 'surgeplan:stop',
  progress: 'surgeplan:progress',
  menu: 'surgeplan:menu',
} as const;
