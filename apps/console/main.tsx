import 'uplot/dist/uPlot.min.css';
import './styles/console.css';
import { render } from 'preact';
import { Entrance } from './shell/entrance';

render(<Entrance />, document.getElementById('console')!);
