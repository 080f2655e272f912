// The body of a function that WebDriver calls with a plot's id and a colour's name.
const [id, name] = arguments;
const canvas = document.querySelector(`#${id} canvas`);
const wanted = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const rgb = [1, 3, 5].map((at) => parseInt(wanted.slice(at, at + 2), 16));
// Reading the page's own canvas again and again would put a hint in the console.
const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
copy.drawImage(canvas, 0, 0);
const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
let count = 0;
for (let at = 0; at < data.length; at += 4) {
  if (data[at + 3] > 100 && rgb.every((value, i) => Math.abs(data[at + i] - value) < 6)) count++;
}
return count;
