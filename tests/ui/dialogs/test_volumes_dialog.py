"""Choosing where the volumes are."""

from pytest import approx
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
    kind.setCurrentText("Standing volume, with its leading species")
    volume, species, _ = (box for box in boxes if box is not kind and box.isVisible())
    volume.setCurrentText("A12")
    species.setCurrentText("A15")
    dialog.ok.click()
    (site,) = session.snapshot().read(hp.Monitor()).sites
    assert (site.yields, site.standing) == ({"pine": 120}, 120)
    assert session.volume_source() == "Stock by species, from A12"


def test_a_volume_by_the_hectare_is_proposed_with_the_field_that_the_recovery_names(session):
    fields = ["TRV_M3HA:integer", "SPECIES:string", "OPERATION:string"]
    stands = memory("Polygon", fields, [(square(1000), 120, "radiata", "CF")])
    bucking = memory("None", ["species:string", "assortment:string", "share:double"], [("", "CF", "pine", 0.5)])
    session.choose_layer("sites", session.project.addMapLayer(stands))
    session.choose_layer("bucking", session.project.addMapLayer(bucking))
    for _ in range(2):  # it opens again as it was left
        choose_volumes(session, session.iface.window)
        session.iface.dialog("Volumes").ok.click()
        (site,) = session.snapshot().read(hp.Monitor()).sites
        assert site.yields == {"pine": approx(60 * site.shape.area / 10_000, rel=0.01)}
