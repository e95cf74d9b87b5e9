import orjson
from hypothesis import given
from hypothesis import strategies as st

from services.jobs import dictionaries
from services.jobs.dictionaries import Dictionary, stored_text
from services.jobs.packing import pack
from tests.support.bare_store import bare_desk

_LEAVES = (
    st.floats() | st.sampled_from([0.5, -0.5, 1e-7, 1.5e300]) | st.integers(-9, 10**15) | st.text("1.0 \0é\n-e:%b")
)
DOCUMENTS = st.recursive(
    _LEAVES, lambda inner: st.lists(inner) | st.dictionaries(st.text("2.5a") | st.just("drawing"), inner)
)


def test_any_json_reads_back_byte_for_byte(tmp_path):
    dictionary = Dictionary([b'{"value":1.5,"unit":"mm"}'])
    with bare_desk(tmp_path) as desk:
        dictionary.save(desk.store)

        @given(DOCUMENTS)
        def reads_back(document):
            text = orjson.dumps(document)
            assert stored_text(desk.store, dictionary.pack(text)) == stored_text(desk.store, pack(document)) == text

        reads_back()


def test_a_decimal_may_repeat_after_a_step_that_utf_8_reserves():
    text = orjson.dumps([each + 0.5 for each in (*range(0xD800), 0)])
    assert dictionaries._joined(*dictionaries._streams(text)) == text
