// usage: npm run paper [-- table]     The figure takes about six minutes on two cores; `table` leaves it out.
import * as report from '../report.js';
import { printScans } from './scans.js';
import { drawFigure } from './x-against-y.js';

printScans(report);
if (process.argv[2] !== 'table') await drawFigure(report);
