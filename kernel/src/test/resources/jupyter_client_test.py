"""Talks to the installed millwright kernel through Jupyter's own client library."""

import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from jupyter_client.manager import start_new_kernel

PATIENCE = 120
HOLD = os.environ["SLOW_HOLD"] + '.run("%s")'


class Kernel:
    def __init__(self):
        self.manager, self.client = start_new_kernel(PATIENCE, kernel_name="millwright")

    def until(self, request, done):
        """Returns a request's messages as (type, content), up to the one that ends the wait."""
        seen = []
        while not seen or not done(*seen[-1]):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                seen.append((message["msg_type"], message["content"]))
        return seen

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def finish(self, request):
        seen = self.until(request, lambda _, content: content.get("execution_state") == "idle")
        return self.reply(request), seen

    def start(self, code):
        """Starts a cell, and waits for it to print."""
        request = self.client.execute(code)
        self.until(request, lambda kind, _: kind in ("stream", "error"))
        return request

    def run(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def value(self, code, mime="text/plain"):
        reply, seen = self.run(code)
        assert reply["status"] == "ok", reply
        return of_type(seen, "execute_result")[0]["data"][mime]

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)


def of_type(seen, wanted):
    return [content for kind, content in seen if kind == wanted]


def printed(seen):
    return "".join(content["text"] for content in of_type(seen, "stream"))


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


class Session(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.kernel = Kernel()
        cls.client = cls.kernel.client
        cls.addClassCleanup(cls.kernel.close)

    def interrupted(self, code):
        request = self.kernel.start(code)
        self.kernel.manager.interrupt_kernel()
        reply, _ = self.kernel.finish(request)
        self.assertEqual(reply.get("ename"), "Interrupted", reply)
        return reply

    def test_runs_on_the_java_that_installed_it(self):
        self.assertEqual(self.kernel.value("Runtime.version().feature()"), os.environ["JAVA"])

    def test_loops_run_and_numbers_ignore_the_locale(self):
        code = 'double s = 0; for (int i = 0; i < 4; i++) s += i; String.format("%.1f", s)'
        self.assertEqual(self.kernel.value(code), "6.0")

    def test_tables_are_escaped_and_shortened_and_charts_are_pictures(self):
        self.kernel.run('var t = Rows.of("t", "<b>", "x_mm");')
        html = self.kernel.value('for (int i = 0; i < 999; i++) t.add("<i>", PI); t', "text/html")
        self.assertIn("&lt;b&gt;", html)
        self.assertNotIn("<i>", html)
        self.assertNotIn("3.14159265", html)
        self.assertLess(html.count("<tr>"), 50)
        chart = 'Plot.of("มุม α", "x", "y").line("y", 0, 1, x -> x).chart()'
        self.assertIn("data:image/png", self.kernel.value(chart, "text/html"))

    def test_fast_printing_loses_nothing(self):
        _, seen = self.kernel.run('for (int i = 0; i < 20000; i++) System.out.println("ก" + i);')
        self.assertEqual(printed(seen).splitlines(), ["ก%d" % i for i in range(20000)])
        self.assertLess(len(seen), 2000)

    def test_printing_and_displays_keep_their_order(self):
        _, seen = self.kernel.run(
            "for (int i = 0; i < 700; i++) { System.out.print(i); display(i); }"
        )
        shown = [c.get("text") or c["data"]["text/plain"] for _, c in seen if "text" in c or "data" in c]
        self.assertEqual(shown, [str(i // 2) for i in range(1400)])

    def test_a_character_may_be_written_byte_by_byte(self):
        _, seen = self.kernel.run('for (byte b : "ก😀".getBytes()) System.out.write(b);')
        self.assertEqual(printed(seen), "ก😀")

    def test_runaway_printing_is_cut_off(self):
        _, seen = self.kernel.run('for (int i = 0; i < 30; i++) System.out.print("x".repeat(500000));')
        self.assertIn("at most 10 million characters", printed(seen))
        self.assertLess(len(printed(seen)), 11_000_000)
        _, seen = self.kernel.run('System.out.write("Z".repeat(12_000_000).getBytes());')
        self.assertEqual(printed(seen).count("Z"), 10_000_000)

    def test_prompts_and_standard_input_take_any_script(self):
        request = self.client.execute('prompt("Name? ") + new Scanner(System.in).nextLine()')
        for question, answer in (("Name? ", "เฟือง"), ("", " Größe 😀")):
            self.assertEqual(self.client.get_stdin_msg(timeout=PATIENCE)["content"]["prompt"], question)
            self.client.input(answer)
        _, seen = self.kernel.finish(request)
        self.assertEqual(of_type(seen, "execute_result")[0]["data"]["text/plain"], "เฟือง Größe 😀")

    def test_a_client_without_input_gives_end_of_file(self):
        _, seen = self.kernel.run("System.in.read()", allow_stdin=False)
        self.assertEqual(of_type(seen, "execute_result")[0]["data"]["text/plain"], "-1")

    def test_a_prompt_can_be_interrupted(self):
        request = self.client.execute('prompt("Start? ")')
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.kernel.manager.interrupt_kernel()
        self.assertEqual(self.kernel.finish(request)[0]["ename"], "Interrupted")
        self.test_prompts_and_standard_input_take_any_script()

    def test_an_interrupt_stops_sleep_busy_loops_the_library_and_scripts(self):
        self.kernel.run("int kept = 7;")
        for work in ("Thread.sleep(999999);", "while (true) {}", "while (true) Progress.checkInterrupt();"):
            self.interrupted("{ System.out.println(1); %s } kept = 0;" % work)
            self.assertEqual(self.kernel.value("for (int i = 0; i < 2; i++) {} kept"), "7")
        self.interrupted("%%js\nconsole.log(1); for (;;) {}")
        self.interrupted('Script.of("() => { print(1); for (;;) {} }").withTimeLimit(999).call()')
        self.assertEqual(self.kernel.value("%%js\nkept"), "7")

    def test_interrupts_leave_a_machine_time_to_hold(self):
        request = self.kernel.start(HOLD % "interrupted")
        self.kernel.manager.interrupt_kernel()
        time.sleep(0.3)
        self.kernel.manager.interrupt_kernel()
        self.assertEqual(self.kernel.finish(request)[0]["evalue"], "The feed is held")
        self.assertTrue(Path("interrupted").exists())

    def test_an_interrupt_holds_a_job_that_the_cell_is_not_waiting_for(self):
        self.interrupted(
            "var cut = Toolpath.builder().rapid(0, 0, 0).feed(1).line(100, 0, 0).build();"
            'var job = machine("router").simulated().withTimeScale(1).upload(cut).start();'
            "{ System.out.println(1); Thread.sleep(999999); }"
        )
        wait_for(lambda: self.kernel.value("job.state()") == "HELD")
        self.kernel.run("job.abort();")

    def test_an_interrupt_between_cells_does_nothing(self):
        self.kernel.manager.interrupt_kernel()
        time.sleep(0.3)
        self.assertEqual(self.kernel.value("Thread.sleep(1); 1"), "1")

    def test_a_progress_bar_updates_in_place(self):
        _, seen = self.kernel.run(
            'try (var p = Progress.start("<Cutting>", 3)) {'
            " for (int i = 0; i < 3; i++) { Thread.sleep(260); p.step(); } }"
        )
        (bar,) = of_type(seen, "display_data")
        updates = of_type(seen, "update_display_data")
        self.assertIn('&lt;Cutting&gt; <progress max="100" value="33">', bar["data"]["text/html"])
        self.assertEqual([update["transient"] for update in updates], [bar["transient"]] * 3)
        self.assertEqual(updates[-1]["data"], {"text/plain": ""})

    def test_cells_queued_behind_an_error_do_not_run(self):
        codes = ("int ran = 0; Thread.sleep(300); throw new Error();", "ran = 1;", "ran = 2;")
        requests = [self.client.execute(code) for code in codes]
        statuses = [self.kernel.reply(request)["status"] for request in requests]
        self.assertEqual(statuses, ["error", "aborted", "aborted"])
        self.assertEqual(self.kernel.value("ran"), "0")

    def test_a_long_refusal_breaks_only_at_spaces(self):
        reply, _ = self.kernel.run('throw RefusalException.of("x", "1.26 ".repeat(50).strip());')
        lines = [line[len("\x1b[1m") : -len("\x1b[0m")] for line in reply["traceback"][:-1]]
        self.assertEqual(" ".join(lines), "Refused: " + reply["evalue"])
        self.assertLessEqual(max(map(len, lines)), 100)

    def test_completion_counts_code_points(self):
        reply = self.kernel.reply(self.client.complete('"😀".isBl + 1', 8))
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["isBlank()"], 4, 8))

    def test_shift_tab_shows_javadoc_with_units(self):
        reply = self.kernel.reply(self.client.inspect("save(", 5))
        self.assertIn("from 60 to 600 mm", reply["data"]["text/plain"])

    def test_time_reports_and_keeps_the_value(self):
        _, seen = self.kernel.run("%%time\nThread.sleep(20); 6 * 7")
        self.assertRegex(printed(seen), r"^Ran in \d+\.\d+ m?s, and compiled in")
        self.assertEqual(of_type(seen, "execute_result")[0]["data"]["text/plain"], "42")

    def test_the_heart_beats(self):
        self.client.hb_channel.unpause()
        wait_for(self.client.hb_channel.is_beating)


class Ending(unittest.TestCase):
    def test_a_shutdown_holds_the_machine_first(self):
        kernel = Kernel()
        self.addCleanup(kernel.close)
        kernel.start(HOLD % "shut-down")
        kernel.manager.request_shutdown()
        wait_for(lambda: not kernel.manager.is_alive())
        self.assertTrue(Path("shut-down").exists())

    def test_a_signal_holds_the_machine_first(self):
        kernel = Kernel()
        self.addCleanup(kernel.close)
        kernel.start(HOLD % "signalled")
        kernel.manager.signal_kernel(signal.SIGTERM)
        wait_for(lambda: not kernel.manager.is_alive())
        self.assertTrue(Path("signalled").exists())

    def test_the_kernel_holds_and_ends_when_jupyter_is_killed(self):
        with subprocess.Popen([sys.executable, __file__, "parent"], stdout=subprocess.PIPE) as parent:
            parent.stdout.readline()
            parent.kill()
            # The kernel shares this pipe, which ends only when both have gone.
            parent.communicate(timeout=PATIENCE)
        self.assertTrue(Path("orphaned").exists())


if sys.argv[1:] == ["parent"]:
    orphan = Kernel()
    orphan.start(HOLD % "orphaned")
    print("started", flush=True)
    time.sleep(PATIENCE)
else:
    unittest.main()
