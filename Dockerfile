# Debian, since the prebuilt llama.cpp crashes on Alpine's musl.
FROM node:24-bookworm AS build
WORKDIR /opt/docvouch
COPY . .
# Installing also builds dist/.
RUN npm ci && npm prune --omit=dev --ignore-scripts

# The packages that run models go in the image, so that a container needs no registry.
FROM build AS stack
RUN DOCVOUCH_CACHE=/opt/cache node dist/docvouch.js doctor --install --model none \
 && mv /opt/cache/stack/*/node_modules /opt/stack

FROM build AS gpu-stack
RUN NODE_LLAMA_CPP_GPU=cuda DOCVOUCH_CACHE=/opt/cache node dist/docvouch.js doctor --install --model none \
 && mv /opt/cache/stack/*/node_modules /opt/stack

FROM node:24-bookworm-slim AS base
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates git libgomp1 tini \
 && rm -rf /var/lib/apt/lists/* \
 && install --directory --owner=node --group=node /data /cache
WORKDIR /opt/docvouch
COPY --from=build /opt/docvouch/package.json /opt/docvouch/app.yml /opt/docvouch/*.lock.json ./
COPY --from=build /opt/docvouch/node_modules node_modules
COPY --from=build /opt/docvouch/dist dist
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 DOCVOUCH_DATA=/data DOCVOUCH_CACHE=/cache
USER node
VOLUME /data /cache
EXPOSE 3000
# tini reaps the git processes that a stopped job leaves behind.
ENTRYPOINT ["tini", "--", "node", "/opt/docvouch/dist/docvouch.js"]
CMD ["serve"]

# The same, with the libraries that llama.cpp's CUDA backends load. The host supplies the driver. CUDA 13 is tried
# first, and CUDA 12 serves older drivers and cards before Turing.
FROM nvidia/cuda:12.8.1-runtime-ubuntu24.04 AS cuda-12
FROM nvidia/cuda:13.0.1-runtime-ubuntu24.04 AS cuda-13
FROM base AS gpu
COPY --from=gpu-stack /opt/stack /opt/node_modules
COPY --from=cuda-12 /usr/local/cuda/lib64/libcudart.so.12 /usr/local/cuda/lib64/libcublas.so.12 \
  /usr/local/cuda/lib64/libcublasLt.so.12 /usr/local/cuda/lib64/
COPY --from=cuda-13 /usr/local/cuda/lib64/libcudart.so.13 /usr/local/cuda/lib64/libcublas.so.13 \
  /usr/local/cuda/lib64/libcublasLt.so.13 /usr/local/cuda/lib64/
ENV LD_LIBRARY_PATH=/usr/local/cuda/lib64 NVIDIA_DRIVER_CAPABILITIES=compute,utility NODE_LLAMA_CPP_GPU=cuda
CMD ["worker"]

# Last, so that a build without --target gives the image without CUDA.
FROM base AS app
COPY --from=stack /opt/stack /opt/node_modules
