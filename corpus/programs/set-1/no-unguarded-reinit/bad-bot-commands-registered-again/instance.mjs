import { Bot } from './bot.mjs';

let bot;

function registerCommands(target) {
  target.command('ping', () => 'pong');
  target.command('help', () => 'Try /ping');
}

export function getBot() {
  if (!bot) bot = new Bot();
  registerCommands(bot); // the bug
  return bot;
}
