// The server puts the WebJar's module at ./uplot.js.
import uPlot from "uplot";
export default uPlot;
