import { run } from './run.js';

// Exit explicitly: a connection to a broker that does not answer would keep the process alive.
void run(process.argv.slice(2), process).then((code) => process.exit(code));
