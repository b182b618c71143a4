import subprocess
import sys
import zipfile

from conftest import LAUNCHER, explorer
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select


def test_a_slider_works_by_keyboard_and_the_seed_stays(page):
    first = page.picture()
    page.after(lambda: page["slider:model.covariance.smoothness"].send_keys(Keys.PAGE_UP))
    assert page.picture() != first
    assert "smoothness: 0.8," not in page.code()
    page.type("model.covariance.smoothness", "0.8")
    assert page.picture() == first
    assert "model exactly" in page["verdict"].text
    page.until(lambda: "lines the model's before conditioning" in page["chart-note"].text)
    page.keep("conditioned")


def test_a_mistake_stands_beside_its_control_and_the_picture_stays(page):
    first = page.picture()
    page.type("model.covariance.scale", "-2")
    (error,) = page.all(".key:has(> .row > [id='key:model.covariance.scale']) > .error")
    assert "above 0" in error.text
    assert page.picture() == first
    page["theme"].click()
    page.keep("mistake-dark")
    page.type("model.covariance.scale", "3")
    assert page.all("#controls .error") == []


def test_markup_stays_text_and_other_files_are_not_read(page):
    assert page["name"].text == "<b>mine"
    page.type("model.condition.value", "<i>none")
    assert "<img src=x>" in page.all("#controls .error")[0].text
    assert page.all("main img, main i, header b") == []
    page.type("model.condition.file", "secret.csv")
    assert "not among the files" in page.all("#controls .error")[0].text


def test_the_pointer_reads_a_layer(page):
    page.choose("layer", "kriging-variance")
    page.type("grid.max", "6, 8")
    ActionChains(page.driver).move_to_element_with_offset(page["map"], -15, -7).perform()
    where, value = page["pointer"].text.split(": ")
    assert where == "x = 3, y = 4"
    assert abs(float(value.replace("−", "-"))) < 1e-9
    page["map"].send_keys(Keys.ARROW_RIGHT)
    assert page["pointer"].text.startswith("x = 3.15, y = 4: 0.0")


def test_another_type_gets_its_own_controls(page):
    page.choose("key:model.covariance", "sum")
    page.choose("key:model.covariance.terms.0", "cauchy")
    assert page.all("#controls .error") == []
    assert "type: cauchy" in page.code()
    page.choose("key:model", "moving-average")
    assert page["key:model.kernel.scale"].is_displayed()


def test_a_point_process_takes_the_grid_as_its_window(page):
    page.choose("key:model", "binomial")
    page.until(lambda: page["coarse"].text == "1 point.")
    assert "window:\n  min: [0, 0]\n  max: [40, 30]" in page.code()


def test_the_copied_code_and_the_download_are_the_same_sample(page, folder, tmp_path):
    page.driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    for extension, name in (("npy", "sample.npy"), ("zarr", "sample.zarr.zip")):
        Select(page["format"]).select_by_value(extension)
        page["download"].click()
        page.until((tmp_path / name).exists)
    assert "sample.zarr/.zgroup" in zipfile.ZipFile(tmp_path / "sample.zarr.zip").namelist()

    def run(*command, text):
        subprocess.run(command, input=text, text=True, cwd=folder, check=True)

    run(LAUNCHER, "run", "-", "-o", tmp_path / "yaml.npy", text=page.code())
    assert (tmp_path / "yaml.npy").read_bytes() == (tmp_path / "sample.npy").read_bytes()
    file = f"'{tmp_path}/sample.npy'"
    same = f"import numpy\nassert numpy.array_equal(samples, numpy.load({file}))"
    run(sys.executable, "-", text=page.code("python") + same)
    same = f"stopifnot(identical(writeBin(c(samples), raw()), tail(readBin({file}, 'raw', 1e6), 8 * 41 * 31)))\n"  # noqa: E501
    run("Rscript", "-", text=page.code("r") + same)


def test_volumes_times_patterns_and_classes(page):
    page.example("layered-volume")
    first = page.picture()
    page["slice"].send_keys(Keys.PAGE_UP)
    assert page.picture() != first
    page.after(lambda: page["slider:model.kernel.anisotropy.ratios.1"].send_keys(Keys.ARROW_LEFT))
    assert "ratios: [0.5, 0.24" in page.code()
    page.keep("volume")
    page.example("ornstein-uhlenbeck")
    first = page.picture()
    page["step"].send_keys(Keys.END)
    assert page.picture() != first
    page.keep("time")
    page.example("rough-cox")
    page.choose("layer", "intensity")
    assert "points" in page["coarse"].text
    page.keep("pattern")
    page.example("mixed-forest")
    page["map"].send_keys(Keys.ARROW_UP)
    assert page["pointer"].text.endswith(("oak", "birch", "alder"))
    page.until(lambda: "L(r)" in page["chart-note"].text)
    page.example("two-metals")
    page.choose("layer", "zinc:sd")
    assert "summarises 20 samples" in page["coarse"].text
    page.keep("metals")
    page.example("aquifer")
    page.choose("layer", "class")
    page.keep("classes")


def test_a_large_grid_is_previewed_coarsely(page):
    page.example("rough-matern")
    page.keep("main-job")
    page.type("grid.points", "20000, 20000")
    assert "and the scenario 20000 × 20000" in page["coarse"].text


def test_without_a_scenario_it_starts_on_the_gallery(page, tmp_path):
    with explorer(tmp_path) as address:
        page.driver.get(address)
        page.until(lambda: page.all("#cards li:nth-child(10) canvas[width]"))
        page.keep("gallery")
        page.example("matern")
        assert page["steady"].is_selected()
        page.after(page["steady"].click)
        assert "size" not in page.code()
        page.keep("matern")
