# Debian, since the prebuilt llama.cpp crashes on Alpine's musl.
FROM node:24-bookworm AS build
WORKDIR /opt/docvouch
COPY . .
# Embeddings run on the CPU, so the CUDA libraries of ONNX Runtime are left out. Installing also builds dist/.
RUN ONNXRUNTIME_NODE_INSTALL=skip npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim AS app
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates git libgomp1 tini \
 && rm -rf /var/lib/apt/lists/* \
 && install --directory --owner=node --group=node /data /cache
WORKDIR /opt/docvouch
COPY --from=build /opt/docvouch/package.json /opt/docvouch/app.yml ./
COPY --from=build /opt/docvouch/node_modules node_modules
COPY --from=build /opt/docvouch/dist dist
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 DOCVOUCH_DATA=/data DOCVOUCH_CACHE=/cache
USER node
VOLUME /data /cache
EXPOSE 3000
# tini reaps the git processes that a stopped job leaves behind.
ENTRYPOINT ["tini", "--", "node", "/opt/docvouch/dist/docvouch.js"]
CMD ["serve"]

# The same, with the CUDA libraries that llama.cpp's prebuilt CUDA backend loads. The host supplies the driver.
FROM nvidia/cuda:13.0.1-runtime-ubuntu24.04 AS cuda
FROM app AS gpu
COPY --from=cuda /usr/local/cuda/lib64/libcudart.so.13 /usr/local/cuda/lib64/libcublas.so.13 \
  /usr/local/cuda/lib64/libcublasLt.so.13 /usr/local/cuda/lib64/
ENV LD_LIBRARY_PATH=/usr/local/cuda/lib64 NVIDIA_DRIVER_CAPABILITIES=compute,utility
CMD ["worker"]

# Last, so that a build without --target gives the image without CUDA.
FROM app
