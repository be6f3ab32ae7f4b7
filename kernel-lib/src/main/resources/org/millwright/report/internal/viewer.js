// Brings a scene's static picture to life. If anything here fails, the picture stays.
(function (packedModules) {
  "use strict";

  async function unpack(base64) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).arrayBuffer();
  }

  // Each module imports only earlier ones, so they can be linked with no network and no import map.
  async function loadLibrary() {
    const urls = new Map();
    const library = {};
    for (const [name, packed] of packedModules) {
      const source = new TextDecoder()
        .decode(await unpack(packed))
        .replace(/from ?["']([^"']*\/)?([\w.]+)["']/g, (whole, folder, file) => {
          const url = urls.get(file === "three" ? "three.module.min.js" : file);
          return url ? `from "${url}"` : whole;
        });
      urls.set(name, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      Object.assign(library, await import(urls.get(name)));
    }
    library.ColorManagement.enabled = false;
    // A browser allows a page few WebGL contexts, so all scenes draw with one.
    library.renderer = new library.WebGLRenderer({ antialias: true });
    library.renderer.outputColorSpace = library.LinearSRGBColorSpace;
    library.renderer.setClearColor(0xffffff);
    return library;
  }

  async function makeBody(three, body, lineWidth) {
    const positions = new Float32Array(await unpack(body.positions));
    const indices = new Uint32Array(await unpack(body.indices));
    const colours = Float32Array.from(new Uint8Array(await unpack(body.colours)), (c) => c / 255);
    let geometry = new three.BufferGeometry();
    geometry.setAttribute("position", new three.BufferAttribute(positions, 3));
    geometry.setAttribute("color", new three.BufferAttribute(colours, 3));
    geometry.setIndex(new three.BufferAttribute(indices, 1));
    geometry = geometry.toNonIndexed();
    let object;
    if (body.surface) {
      const material = new three.MeshLambertMaterial({
        vertexColors: true,
        side: three.DoubleSide,
        polygonOffset: true,
        polygonOffsetFactor: 2,
        polygonOffsetUnits: 4,
      });
      object = new three.Mesh(three.toCreasedNormals(geometry, Math.PI / 7), material);
    } else {
      const segments = new three.LineSegmentsGeometry();
      segments.setPositions(geometry.attributes.position.array);
      segments.setColors(geometry.attributes.color.array);
      const material = new three.LineMaterial({ vertexColors: true, linewidth: lineWidth });
      object = new three.LineSegments2(segments, material);
    }
    object.matrixAutoUpdate = false;
    object.frustumCulled = false;
    object.userData.poses = new Float32Array(await unpack(body.poses));
    return object;
  }

  function makeCamera(three, data) {
    const [width, height] = [data.width, data.height].map((pixels) => pixels * data.unitsPerPixel);
    // The colour bars take the right of the picture, so the view is centred on the rest.
    const left = (-data.room / 2) * data.unitsPerPixel;
    const far = 4 * data.radius;
    const camera = new three.OrthographicCamera(left, left + width, height / 2, -height / 2, 0, far);
    camera.up.set(0, 0, 1);
    camera.position.fromArray(data.toViewer).multiplyScalar(far / 2).add(new three.Vector3(...data.centre));
    const lamp = new three.DirectionalLight(0xffffff, 0.5 * Math.PI);
    lamp.position.set(-0.35, 0.5, 1);
    camera.add(lamp, lamp.target, new three.AmbientLight(0xffffff, 0.5 * Math.PI));
    return camera;
  }

  function drawAxesAndRuler(pen, camera, data) {
    const turn = camera.matrixWorldInverse.elements;
    const [x, y] = [40, data.height - 40];
    pen.font = "12px sans-serif";
    pen.textAlign = "center";
    pen.fillStyle = pen.strokeStyle = "#222";
    pen.beginPath();
    for (const axis of [0, 1, 2]) {
      const [right, up] = [turn[4 * axis], turn[4 * axis + 1]];
      if (Math.hypot(right, up) > 0.15) {
        pen.moveTo(x, y);
        pen.lineTo(x + 22 * right, y - 22 * up);
        pen.fillText("XYZ"[axis], x + 32 * right, y + 4 - 32 * up);
      }
    }
    const mmPerPixel = (data.mmPerUnit * data.unitsPerPixel) / camera.zoom;
    const power = 10 ** Math.floor(Math.log10(40 * mmPerPixel));
    const length = power * [1, 2, 5, 10].find((step) => step * power >= 40 * mmPerPixel);
    const end = data.room - 12;
    pen.moveTo(end - length / mmPerPixel, data.height - 10);
    pen.lineTo(end, data.height - 10);
    pen.stroke();
    pen.fillText(`${+length.toPrecision(1)} mm`, end - length / mmPerPixel / 2, data.height - 15);
  }

  function addPlayer(holder, data, showFrame) {
    const bar = document.createElement("div");
    bar.style.cssText = `display:flex;gap:0.7em;align-items:center;max-width:${data.width}px`;
    const button = bar.appendChild(document.createElement("button"));
    const slider = bar.appendChild(document.createElement("input"));
    const readout = bar.appendChild(document.createElement("span"));
    Object.assign(slider, { type: "range", min: 0, max: data.frames.length - 1, value: data.still });
    slider.setAttribute("aria-label", holder.dataset.frameLabel);
    slider.style.flex = "1";
    readout.style.minWidth = "11em";
    let timer = 0;
    const show = () => {
      readout.textContent = `${holder.dataset.frameLabel}: ${data.frames[slider.value]}`;
      showFrame(+slider.value);
    };
    const play = (on) => {
      clearInterval(timer);
      timer = on ? setInterval(advance, Math.max(30, 6000 / data.frames.length)) : 0;
      button.textContent = on ? "Pause" : "Play";
    };
    const advance = () => {
      slider.value = (+slider.value + 1) % data.frames.length;
      show();
      if (!holder.isConnected) play(false);
    };
    button.onclick = () => play(!timer);
    slider.oninput = () => {
      play(false);
      show();
    };
    play(false);
    show();
    holder.append(bar);
  }

  async function animate(holder) {
    const three = await (window.millwrightThree ??= loadLibrary());
    const data = JSON.parse(holder.dataset.scene);
    const density = Math.max(1.5, window.devicePixelRatio);
    const camera = makeCamera(three, data);
    const bodies = await Promise.all(data.bodies.map((body) => makeBody(three, body, 1.3 * density)));
    const scene = new three.Scene().add(camera, ...bodies);
    const lettering = new Image();
    lettering.src = `data:image/png;base64,${data.lettering}`;
    await lettering.decode();

    const picture = holder.querySelector("img");
    const canvas = document.createElement("canvas");
    Object.assign(canvas, { width: data.width * density, height: data.height * density, tabIndex: 0 });
    canvas.style.cssText = `width:${data.width}px;max-width:100%;cursor:grab`;
    canvas.title = "Drag to turn, right-drag to move, click and scroll to zoom, double-click to reset";
    canvas.setAttribute("aria-label", picture.alt);
    const pen = canvas.getContext("2d");
    pen.scale(density, density);
    const draw = () => {
      three.renderer.setSize(canvas.width, canvas.height, false);
      three.renderer.render(scene, camera);
      pen.drawImage(three.renderer.domElement, 0, 0, data.width, data.height);
      pen.drawImage(lettering, 0, 0, data.width, data.height);
      drawAxesAndRuler(pen, camera, data);
    };
    const showFrame = (frame) => {
      for (const body of bodies.filter((each) => each.userData.poses.length > 0)) {
        body.matrix.fromArray(body.userData.poses, 16 * frame);
        body.matrixWorldNeedsUpdate = true;
      }
      draw();
    };

    const controls = new three.OrbitControls(camera, canvas);
    controls.target.fromArray(data.centre);
    controls.update();
    controls.saveState();
    controls.addEventListener("change", draw);
    // The wheel scrolls the page until the view is clicked.
    controls.enableZoom = false;
    canvas.onpointerdown = () => (controls.enableZoom = true);
    canvas.onpointerleave = () => (controls.enableZoom = false);
    // A right-drag moves the view, and must not open JupyterLab's menu too.
    canvas.oncontextmenu = (event) => event.stopPropagation();
    canvas.ondblclick = () => controls.reset();
    showFrame(data.still);
    picture.replaceWith(canvas);
    if (data.frames.length > 1) addPlayer(holder, data, showFrame);
    holder.dataset.state = "live";
  }

  function animateAll() {
    for (const holder of document.querySelectorAll("[data-scene]:not([data-state])")) {
      holder.dataset.state = "loading";
      animate(holder).catch((fault) => {
        holder.dataset.state = "static";
        console.warn("Millwright keeps the static picture:", fault);
      });
    }
  }

  // Some front ends run an output's script before they put the output on the page.
  for (const delay of [0, 300, 2000]) setTimeout(animateAll, delay);
})
