"""Configures nbconvert to leave both the executed notebook and its page, even if a cell fails."""

import os
import re
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError
from nbconvert.preprocessors import ExecutePreprocessor

KERNEL = {"display_name": "Millwright (Java)", "language": "java", "name": "millwright"}


def join_streams(outputs):
    """Printed text arrives in pieces whose sizes depend on timing."""
    joined = []
    for output in outputs:
        if joined and output.output_type == "stream" and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


class Execute(ExecutePreprocessor):
    def execute_in(self, nb, folder):
        try:
            super().preprocess(nb, {"metadata": {"path": folder}})
        except RuntimeError:
            if self.code_cells_executed:
                raise
            # Another process can take a port between Jupyter's choosing it and the kernel's start.
            ExecutePreprocessor(config=self.config).preprocess(nb, {"metadata": {"path": folder}})

    def preprocess(self, nb, resources=None, km=None):
        cells = [cell for cell in nb.cells if cell.cell_type == "code"]
        for cell in cells:
            cell.outputs = []
            cell.execution_count = None
            cell.metadata.pop("execution", None)
        nb.metadata.kernelspec = nbformat.from_dict(KERNEL)
        try:
            self.execute_in(nb, os.environ["MILLWRIGHT_OUTPUT_FOLDER"])
        except CellExecutionError as error:
            errors = [out for cell in cells for out in cell.outputs if out.output_type == "error"]
            text = "\n".join(errors[-1].traceback) if errors else str(error)
            Path("failure.txt").write_text(re.sub("\x1b\\[[\\d;]*m", "", text))
        except RuntimeError as error:
            Path("failure.txt").write_text(str(error))
            Path("died").touch()
        for cell in cells:
            cell.outputs = join_streams(cell.outputs)
        nbformat.write(nb, "executed.ipynb")
        resources["metadata"]["name"] = os.environ["MILLWRIGHT_NOTEBOOK_NAME"]
        # The pictures that Markdown cells name are beside the notebook.
        resources["metadata"]["path"] = os.environ["MILLWRIGHT_NOTEBOOK_FOLDER"]
        return nb, resources


c = get_config()  # nbconvert provides it.
c.Exporter.preprocessors = [Execute]
# The user's own settings must neither run a notebook twice nor pass over its errors.
c.ExecutePreprocessor.enabled = False
c.ExecutePreprocessor.allow_errors = False
c.ExecutePreprocessor.allow_error_names = []
c.ExecutePreprocessor.kernel_name = KERNEL["name"]
c.ExecutePreprocessor.record_timing = False
c.ExecutePreprocessor.startup_timeout = 180
c.ExecutePreprocessor.iopub_timeout = 120
c.ExecutePreprocessor.raise_on_iopub_timeout = True
c.ExecutePreprocessor.timeout = None
c.HTMLExporter.template_file = "offline.html.j2"
c.HTMLExporter.embed_images = True
c.FilesWriter.build_directory = os.getcwd()
c.Application.log_level = "WARN"
