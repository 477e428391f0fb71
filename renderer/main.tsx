import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/kit.css';
import './styles/shell.css';
import './styles/screens.css';
import { App } from './shell/App.tsx';
import { listenForCommands } from './shell/commands.ts';
import { startApp } from './state/app.ts';

listenForCommands();
void startApp();
createRoot(document.getElementById('root') ?? document.body).render(<App />);
