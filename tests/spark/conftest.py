"""A standalone Spark cluster on loopback: this process drives two executor processes."""

from pathlib import Path

import pyspark
import pytest

MASTER = "local-cluster[2,1,1024]"


@pytest.fixture(scope="session")
def master(tmp_path_factory):
    # Workers write under SPARK_HOME, so they get one outside the installed package.
    home = tmp_path_factory.mktemp("spark_home")
    for name in ("bin", "jars", "python"):
        (home / name).symlink_to(Path(pyspark.__file__).parent / name)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(home))
        patch.setenv("SPARK_CONF_DIR", str(Path(__file__).parent))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_SCALA_VERSION", "2.13")
        yield MASTER
