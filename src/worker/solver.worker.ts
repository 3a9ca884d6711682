// Analysis has a worker of its own: the editor stays live, and ending this one cancels a solve at once.
import { expose } from 'comlink';
import { HelperWorkers } from './helperWorkers';
import { SolverApi } from './solverApi';

expose(new SolverApi(() => new HelperWorkers()));
