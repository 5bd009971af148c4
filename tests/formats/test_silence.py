import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

from exactflow.formats.silence import silenced
from tests.formats.samples import arcs


def test_silence_holds_in_its_own_thread_and_block_alone():
    with warnings.catch_warnings(record=True) as caught, ThreadPoolExecutor(1) as pool:
        warnings.simplefilter("always")
        with silenced():
            warnings.warn("lost", stacklevel=1)
            pool.submit(warnings.warn, "heard from another thread").result()
        warnings.warn("heard afterwards", stacklevel=1)
    assert [str(x.message) for x in caught] == ["heard from another thread", "heard afterwards"]


@pytest.mark.filterwarnings("error")
def test_what_python_warns_of_in_an_edge_list_is_no_error():
    assert arcs(r"s t {'capacity': 2, 'file': 'C:\data'}") == "s>t:2"
