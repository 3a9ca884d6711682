import { expose } from 'comlink';
import { FitApi } from './fitApi';

expose(new FitApi());
