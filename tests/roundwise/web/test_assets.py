from roundwise.web.assets import assets_in, csp_hash, read_asset


def test_a_folder_is_listed_to_any_depth():
    paths = list(assets_in("viewer/static"))
    assert {"viewer/static/page.html", "viewer/static/logic/run.js"} <= set(paths)
    assert all(map(read_asset, paths))


def test_a_hash_is_written_as_a_policy_has_it():
    assert csp_hash("") == "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"
