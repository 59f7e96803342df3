import '@fontsource-variable/inter/wght.css';
import 'splitpanes/dist/splitpanes.css';
import './styles/theme.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';

createApp(AppShell).use(createPinia()).mount('#app');
