export { millions, percent, someOf } from '../../review/figures';
