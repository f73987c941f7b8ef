-- CreateTable
CREATE TABLE "Notice" (
    "id" SERIAL NOT NULL,
    "hash" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "receivedAt" TIMESTAMP(3) NOT NULL,
    "subject" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "sentAt" TIMESTAMP(3),
    "messageId" TEXT,
    "outcome" TEXT NOT NULL,
    "reason" TEXT,
    "parsed" JSON NOT NULL,
    "corrections" JSON NOT NULL,
    "decision" TEXT,
    "decidedBy" TEXT,
    "decidedAt" TIMESTAMP(3),

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NoticeContent" (
    "noticeId" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "raw" BYTEA NOT NULL,

    CONSTRAINT "NoticeContent_pkey" PRIMARY KEY ("noticeId")
);

-- CreateTable
CREATE TABLE "Reading" (
    "id" SERIAL NOT NULL,
    "maintenanceId" INTEGER NOT NULL,
    "noticeId" INTEGER,
    "hash" TEXT NOT NULL,
    "author" TEXT,
    "confirmed" BOOLEAN NOT NULL,
    "data" JSON NOT NULL,

    CONSTRAINT "Reading_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Maintenance" (
    "id" SERIAL NOT NULL,
    "carrier" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "changedAt" TIMESTAMP(3) NOT NULL,
    "state" JSON,
    "withdrawn" BOOLEAN NOT NULL DEFAULT false,
    "from" TIMESTAMP(3) NOT NULL,
    "until" TIMESTAMP(3) NOT NULL,
    "searchKey" TEXT NOT NULL DEFAULT '',
    "acknowledgedBy" JSON,
    "acknowledgedAt" TIMESTAMP(3),
    "owner" JSON,

    CONSTRAINT "Maintenance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MaintenanceCircuit" (
    "maintenanceId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,
    "until" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "MaintenanceCircuit_pkey" PRIMARY KEY ("maintenanceId","name","circuitRef")
);

-- CreateTable
CREATE TABLE "Activity" (
    "id" SERIAL NOT NULL,
    "maintenanceId" INTEGER NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "kind" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "searchKey" TEXT NOT NULL,

    CONSTRAINT "Activity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Circuit" (
    "id" SERIAL NOT NULL,
    "source" TEXT NOT NULL,
    "carrier" TEXT NOT NULL,
    "circuitId" TEXT NOT NULL,
    "data" JSON NOT NULL,

    CONSTRAINT "Circuit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CircuitLabel" (
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,

    CONSTRAINT "CircuitLabel_pkey" PRIMARY KEY ("kind","key","circuitRef")
);

-- CreateTable
CREATE TABLE "CircuitLink" (
    "carrier" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,

    CONSTRAINT "CircuitLink_pkey" PRIMARY KEY ("carrier","key")
);

-- CreateTable
CREATE TABLE "Subscription" (
    "channel" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "options" JSON NOT NULL,
    "nextDigestAt" TIMESTAMP(3),
    "pausedAt" TIMESTAMP(3),
    "pausedReason" TEXT,

    CONSTRAINT "Subscription_pkey" PRIMARY KEY ("channel")
);

-- CreateTable
CREATE TABLE "Post" (
    "maintenanceId" INTEGER NOT NULL,
    "channel" TEXT NOT NULL,
    "messageId" TEXT,
    "cardHash" TEXT,
    "told" JSON NOT NULL,
    "toldAt" TIMESTAMP(3) NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Post_pkey" PRIMARY KEY ("maintenanceId","channel")
);

-- CreateTable
CREATE TABLE "Watch" (
    "maintenanceId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "state" JSON NOT NULL,

    CONSTRAINT "Watch_pkey" PRIMARY KEY ("maintenanceId","kind")
);

-- CreateTable
CREATE TABLE "Ticket" (
    "id" SERIAL NOT NULL,
    "maintenanceId" INTEGER NOT NULL,
    "desk" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "correlation" TEXT,
    "number" TEXT,
    "url" TEXT,
    "state" TEXT NOT NULL,
    "stateText" TEXT NOT NULL DEFAULT '',
    "stateAt" TIMESTAMP(3),
    "polled" TEXT,
    "values" JSON NOT NULL,
    "typed" JSON NOT NULL,
    "order" JSON NOT NULL,
    "told" JSON NOT NULL,
    "rivals" JSON NOT NULL,
    "requester" JSON NOT NULL,
    "channel" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "dueAt" TIMESTAMP(3),

    CONSTRAINT "Ticket_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TicketEvent" (
    "id" SERIAL NOT NULL,
    "ticketId" INTEGER NOT NULL,
    "key" TEXT,
    "at" TIMESTAMP(3) NOT NULL,
    "data" JSON NOT NULL,

    CONSTRAINT "TicketEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Feed" (
    "tokenHash" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "createdBy" JSON NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Feed_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "key" TEXT NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "messageId" TEXT,
    "memo" JSON,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "lane" TEXT NOT NULL,
    "payload" JSON NOT NULL,
    "priority" INTEGER NOT NULL,
    "queuedAt" TIMESTAMP(3) NOT NULL,
    "runAt" TIMESTAMP(3) NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leasedUntil" TIMESTAMP(3),
    "dead" BOOLEAN NOT NULL DEFAULT false,
    "lastError" TEXT,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "detail" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "lastSuccessAt" TIMESTAMP(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Memo" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Memo_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Audit" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "callerId" TEXT NOT NULL,
    "callerName" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "via" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "result" TEXT NOT NULL,
    "detail" TEXT NOT NULL DEFAULT '',
    "searchKey" TEXT NOT NULL,
    "requestKey" TEXT,

    CONSTRAINT "Audit_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Notice_hash_key" ON "Notice"("hash");

-- CreateIndex
CREATE INDEX "Notice_outcome_decision_idx" ON "Notice"("outcome", "decision");

-- CreateIndex
CREATE INDEX "Reading_maintenanceId_idx" ON "Reading"("maintenanceId");

-- CreateIndex
CREATE INDEX "Reading_noticeId_idx" ON "Reading"("noticeId");

-- CreateIndex
CREATE INDEX "Maintenance_until_idx" ON "Maintenance"("until");

-- CreateIndex
CREATE UNIQUE INDEX "Maintenance_key_carrier_key" ON "Maintenance"("key", "carrier");

-- CreateIndex
CREATE INDEX "MaintenanceCircuit_circuitRef_until_idx" ON "MaintenanceCircuit"("circuitRef", "until");

-- CreateIndex
CREATE INDEX "Activity_maintenanceId_idx" ON "Activity"("maintenanceId");

-- CreateIndex
CREATE INDEX "Circuit_source_idx" ON "Circuit"("source");

-- CreateIndex
CREATE UNIQUE INDEX "Circuit_carrier_circuitId_key" ON "Circuit"("carrier", "circuitId");

-- CreateIndex
CREATE INDEX "CircuitLabel_circuitRef_idx" ON "CircuitLabel"("circuitRef");

-- CreateIndex
CREATE INDEX "CircuitLink_circuitRef_idx" ON "CircuitLink"("circuitRef");

-- CreateIndex
CREATE UNIQUE INDEX "Ticket_reference_key" ON "Ticket"("reference");

-- CreateIndex
CREATE UNIQUE INDEX "Ticket_correlation_key" ON "Ticket"("correlation");

-- CreateIndex
CREATE INDEX "Ticket_maintenanceId_idx" ON "Ticket"("maintenanceId");

-- CreateIndex
CREATE INDEX "Ticket_state_idx" ON "Ticket"("state");

-- CreateIndex
CREATE INDEX "Ticket_number_idx" ON "Ticket"("number");

-- CreateIndex
CREATE UNIQUE INDEX "TicketEvent_ticketId_key_key" ON "TicketEvent"("ticketId", "key");

-- CreateIndex
CREATE INDEX "Feed_channel_idx" ON "Feed"("channel");

-- CreateIndex
CREATE INDEX "Delivery_startedAt_idx" ON "Delivery"("startedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Job_key_key" ON "Job"("key");

-- CreateIndex
CREATE INDEX "Job_dead_runAt_idx" ON "Job"("dead", "runAt");

-- CreateIndex
CREATE INDEX "Job_lane_dead_priority_runAt_idx" ON "Job"("lane", "dead", "priority", "runAt");

-- CreateIndex
CREATE UNIQUE INDEX "Audit_requestKey_key" ON "Audit"("requestKey");

-- AddForeignKey
ALTER TABLE "NoticeContent" ADD CONSTRAINT "NoticeContent_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reading" ADD CONSTRAINT "Reading_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reading" ADD CONSTRAINT "Reading_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MaintenanceCircuit" ADD CONSTRAINT "MaintenanceCircuit_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MaintenanceCircuit" ADD CONSTRAINT "MaintenanceCircuit_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Activity" ADD CONSTRAINT "Activity_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CircuitLabel" ADD CONSTRAINT "CircuitLabel_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CircuitLink" ADD CONSTRAINT "CircuitLink_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Post" ADD CONSTRAINT "Post_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Watch" ADD CONSTRAINT "Watch_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Ticket" ADD CONSTRAINT "Ticket_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TicketEvent" ADD CONSTRAINT "TicketEvent_ticketId_fkey" FOREIGN KEY ("ticketId") REFERENCES "Ticket"("id") ON DELETE CASCADE ON UPDATE CASCADE;
