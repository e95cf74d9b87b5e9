"""What a worker does with a task that it has claimed."""

import time
from dataclasses import dataclass
from functools import lru_cache

import orjson
import structlog

from services.contract.problems import invalid_input
from services.contract.replies import Problem
from services.jobs import catalogues, health, letterheads
from services.jobs.claims import Claim, ClaimLostError, claimed
from services.jobs.connection import Store, StoreError
from services.jobs.layout import FORMAT
from services.jobs.packing import compress, json_text, pack
from services.jobs.queue import Lane, Publisher
from services.jobs.records import JobGoneError, Record, UnknownFormatError, read_record
from services.jobs.variants import Variant
from services.reports.stored import subject_of
from services.worker.batches import BatchWork
from services.worker.bulk import BulkWork, open_until
from services.worker.reruns import with_changes
from services.worker.shared_text import dictionary_for
from services.worker.sweeps import sweep_work
from shared_engine import __version__
from shared_engine.doors.computing import design_one
from shared_engine.doors.kinds import ELEMENTS, Stock, built_in_version
from shared_engine.doors.requests import InputError, Message

log = structlog.get_logger()

# From this size on, a design is answered first and packed tightly afterwards, which takes a tenth of its time.
_LARGE_RESULT_BYTES = 150_000
# Parsed once, and safe to keep: a version of a catalogue never changes.
_load_stock = lru_cache(maxsize=16)(catalogues.load)


@dataclass(frozen=True)
class Runner:
    store: Store
    publisher: Publisher
    lease: float
    lane: Lane | None = None
    """With a lane, a message is the cue to take whichever task has its turn there, and not the one that it names."""

    def run(self, task: str) -> None:
        """Leaves the task to the reconciler if the store is away, or if a later release must read the job."""
        structlog.contextvars.clear_contextvars()
        try:
            with claimed(self.store, self.publisher, task, self.lease, self.lane) as claim:
                if claim:
                    structlog.contextvars.bind_contextvars(job_id=claim.job_id, task=claim.name)
                    _attempt(claim)
        except (ClaimLostError, JobGoneError):
            log.info("task no longer wanted")
        except (StoreError, UnknownFormatError) as error:
            log.warning("task left for another attempt", error=str(error))


def _attempt(claim: Claim) -> None:
    started = time.perf_counter()
    record = read_record(claim.store, claim.job_id, "work", "plan", "engine")
    structlog.contextvars.bind_contextvars(request_id=record.text("request_id"), client=record.client)
    step = claim.name.partition(":")[0]
    if step in ("chunk", "merge") and record.text("engine") != _engine():
        log.warning("another engine began this job, so it starts again", began=record.text("engine"))
        return claim.finish("outdated")
    try:
        _STEPS[step](claim, record)
    except InputError as error:
        claim.fail(invalid_input(error.faults))
    except (ClaimLostError, JobGoneError, StoreError, UnknownFormatError):
        raise
    except Exception:
        # The same input would fail the same way, so there is no second attempt.
        log.exception("task failed")
        detail = Message(
            "The service could not do this work. Its log has the cause, under the job id {job}.", job=record.id
        )
        claim.fail(Problem(type="urn:drivewright:internal", title=Message("Internal error"), status=500, detail=detail))
    log.info("task ended", attempt=claim.attempt, seconds=round(time.perf_counter() - started, 4))
    return None


def _engine() -> str:
    """Chunks can be merged only if the same formulas and the same catalogues made them all."""
    return f"{__version__} {built_in_version()}"


def _stock(record: Record) -> Stock | None:
    label = record.envelope.catalogue
    return _load_stock(record.store, record.client, label) if label else None


def _design(claim: Claim, record: Record) -> None:
    language = record.envelope.language
    result = design_one(ELEMENTS[record.kind], record.document("work"), language, _stock(record))
    result = with_changes(record, result)
    # A gateway that writes format 1 cannot read a result that was packed with a dictionary.
    dictionary = None if record.number("format") == 1 else dictionary_for(record.kind, language)
    text, verdict = json_text(result), {"verdict": result["verdict"]}
    if dictionary and len(text) < _LARGE_RESULT_BYTES:
        claim.finish("succeeded", {"result": dictionary.pack(text), **verdict}, dictionary)
        return
    claim.finish("succeeded", {"result": (loosely := compress(text)), **verdict})
    if dictionary:
        dictionary.repack(claim.store, claim.job_id, loosely)


def _bulk_work(record: Record) -> BulkWork:
    if record.kind == "sweep":
        return _sweep_work(record.store, record.id)
    work, language = record.document("work"), record.envelope.language
    return BatchWork(work, language, _stock(record), lambda number: record.field(f"input:{number}"))


@lru_cache(maxsize=8)
def _sweep_work(store: Store, job_id: str) -> BulkWork:
    """Kept from chunk to chunk, with the leaders that it has found."""
    record = read_record(store, job_id, "work")
    work, language = record.document("work"), record.envelope.language
    return sweep_work(work, language, _stock(record), lambda number: record.field(f"part:{number}"))


def _plan(claim: Claim, record: Record) -> None:
    work = _bulk_work(record)
    plan = work.plan()
    fields = {"plan": orjson.dumps(plan), "row_chunks": plan["row_chunks"]}
    if plan["chunks"] == 1:
        piece = work.chunk(plan, 0, claim.confirm)
        merged = work.merge(plan, [piece.part])
        result = with_changes(record, merged.result, filter(None, [piece.rows]))
        claim.finish("succeeded", {**fields, **merged.fields, "rows:0": piece.rows, "result": pack(result)})
    else:
        # Workers that know only format 1 do not look at `engine`, and the format keeps them off these chunks.
        fields |= {"engine": _engine(), "format": FORMAT}
        claim.finish("planned", fields, chunks=open_until(plan, 0), window=_window(claim))


def _window(claim: Claim) -> int:
    """One chunk for each worker process and a spare keeps them all busy, also after more have joined."""
    return max(health.live_slots(claim.store)["bulk"], 1) + 1


def _chunk(claim: Claim, record: Record) -> None:
    number = int(claim.name.partition(":")[2])
    piece = _bulk_work(record).chunk(orjson.loads(record.field("plan")), number, claim.confirm)
    claim.finish(
        "chunk", {f"part:{number}": piece.part, f"rows:{number}": piece.rows}, done=piece.done, window=_window(claim)
    )


def _merge(claim: Claim, record: Record) -> None:
    plan, done = orjson.loads(record.field("plan")), record.number("chunks") or 0
    if done < plan["chunks"]:
        return claim.finish("planned", chunks=open_until(plan, done), window=_window(claim))
    merged = _bulk_work(record).merge(plan, record.chunks("part", range(done)))
    rows = {f"rows:{number}": block for number, block in enumerate(merged.rows)}
    result = with_changes(record, merged.result, record.rows())
    return claim.finish("succeeded", {**rows, **merged.fields, "result": pack(result)})


def _output(claim: Claim, record: Record) -> None:
    # Imported here, so that the processes for designs do not carry the report libraries.
    from services.reports.render import render

    variant = Variant.of_field(claim.name)
    stamp, letterhead = letterheads.load(claim.store, record.client) if variant.letterhead else (None, None)
    if stamp != variant.letterhead:
        # The gateway asks again, under the present letterhead's stamp.
        return claim.fail(
            Problem(
                type="about:blank", title=Message("Conflict"), status=409, detail=Message("The letterhead changed.")
            )
        )
    return claim.finish("stored", {claim.name: render(variant.name, subject_of(record, variant, letterhead))})


_STEPS = {"design": _design, "plan": _plan, "chunk": _chunk, "merge": _merge, "output": _output}
