// Analysis has a worker of its own: the editor stays live, and ending this one cancels a solve at once.
import { expose } from 'comlink';
import { SolverApi } from './solverApi';

expose(new SolverApi());
