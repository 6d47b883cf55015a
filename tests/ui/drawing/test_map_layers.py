"""Our layers in a project that is opened again."""

from qgis_layers import memory

from harvest_planner.ui.drawing import map_layers


def test_a_crews_path_stored_by_version_1_0_goes(layers, project):
    moves = memory("LineString", ["fid:integer"], [("", 1), ("", 2)])
    moves.setCustomProperty(map_layers.OURS, "plan_moves")
    moves.setSubsetString("fid IN (-1,2)")
    project.addMapLayer(moves)
    map_layers.tidy_reopened(project)
    assert moves.featureCount() == 2 and not project.layerTreeRoot().findLayer(moves).isVisible()
