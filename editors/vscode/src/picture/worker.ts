// Graphviz, in a thread that can be stopped. Each message is DOT, and each reply is SVG.
import { parentPort } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const viz = instance();

parentPort?.on('message', (dot: string) => {
  // A failure ends the thread, whose owner reports it and starts another.
  void viz.then((graphviz) => parentPort?.postMessage(graphviz.renderString(dot, { format: 'svg' })));
});
