// Piscina would load thread.js with require(), and Node 20 aborts the whole process if a thread is ended during that.
// So it gets this file, and awaits what it exports.
export = import('./thread.js').then((thread) => thread.default);
