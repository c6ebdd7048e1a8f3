// Graphviz, in a thread that can be stopped. Each message is DOT with a format, and each reply is the layout.
import { parentPort } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const viz = instance();

parentPort?.on('message', ({ dot, format }: { dot: string; format: string }) => {
  // A failure ends the thread, whose owner reports it and starts another.
  void viz.then((graphviz) => parentPort?.postMessage(graphviz.renderString(dot, { format })));
});
