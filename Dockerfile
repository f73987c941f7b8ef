# The full image has the compiler that better-sqlite3 may need.
FROM node:24-bookworm AS build
WORKDIR /opt/maintbot
COPY . .
RUN npm ci --include=dev && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /opt/maintbot
COPY --from=build /opt/maintbot/package.json /opt/maintbot/LICENSE ./
COPY --from=build /opt/maintbot/node_modules node_modules
COPY --from=build /opt/maintbot/assets assets
COPY --from=build /opt/maintbot/bin bin
COPY --from=build /opt/maintbot/dist dist
COPY --from=build /opt/maintbot/examples examples
COPY --from=build /opt/maintbot/manifest manifest
COPY --from=build /opt/maintbot/prisma prisma
RUN ln -s /opt/maintbot/bin/maintbot.js /usr/local/bin/maintbot && install -d -o node -g node -m 750 /var/lib/maintbot
# Mount your own settings over these, and keep this line in them.
RUN mkdir /etc/maintbot && echo 'http: { host: 0.0.0.0, port: 8080 }' > /etc/maintbot/maintbot.yaml

ENV NODE_ENV=production MAINTBOT_CONFIG=/etc/maintbot/maintbot.yaml MAINTBOT_DATA=/var/lib/maintbot
USER node
VOLUME /var/lib/maintbot
EXPOSE 8080
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["maintbot"]
CMD ["serve"]
