// The script of the threads that threads.ts starts.
import { setImmediate } from 'node:timers/promises';
import { workerData, type MessagePort } from 'node:worker_threads';
import { Helper } from '../analysis/helper';

const port: MessagePort = workerData;
const helper = new Helper((reply) => port.postMessage(reply), setImmediate);
port.on('message', (order) => void helper.take(order));
