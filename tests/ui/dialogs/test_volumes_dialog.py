"""Choosing where the volumes are."""

from qgis.PyQt.QtWidgets import QComboBox
from qgis_layers import memory, square

import harvest_planner as hp
from harvest_planner.ui.dialogs.volumes_dialog import choose_volumes


def test_a_standing_volume_with_its_leading_species(session):
    stands = memory("Polygon", ["A12:integer", "A15:string"], [(square(1000), 120, "pine")])
    session.choose_layer("sites", session.project.addMapLayer(stands))
    choose_volumes(session, session.iface.window)
    dialog = session.iface.dialog("Volumes")
    boxes = dialog.window.findChildren(QComboBox)
    kind = next(box for box in boxes if box.findText("A field for each assortment") == 0)
    kind.setCurrentText("Standing volume of the whole site, with its leading species")
    volume, species = (box for box in boxes if box is not kind and box.isVisible())
    volume.setCurrentText("A12")
    species.setCurrentText("A15")
    dialog.ok.click()
    (site,) = session.snapshot().read(hp.Monitor()).sites
    assert (site.yields, site.standing) == ({"pine": 120}, 120)
    assert session.volume_source() == "Stock by species, from A12"
