// A further thread of the solver's worker, which ends with that.
import { Helper } from '../analysis/helper';
import { nextTask } from './nextTask';

const helper = new Helper((reply) => postMessage(reply), nextTask);
onmessage = ({ data }) => void helper.take(data);
