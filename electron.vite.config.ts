import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

/** CommonJS for Node 18 and Chromium 114, so that the same build runs on Electron 25 and on the current release. */
const forElectron = (entry: string): object => ({
  resolve: { mainFields: ['module', 'main'] },
  build: { target: 'node18', externalizeDeps: false, lib: { entry: { index: entry }, formats: ['cjs'] } },
});

export default defineConfig({
  main: forElectron('src-main/electron/main.ts'),
  preload: forElectron('src-main/electron/preload.ts'),
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      assetsInlineLimit: 0,
      rollupOptions: { input: 'src-renderer/index.html' },
    },
  },
});
