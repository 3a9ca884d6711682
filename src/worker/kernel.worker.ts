import { expose } from 'comlink';
import { KernelApi } from './kernelApi';

expose(new KernelApi());
